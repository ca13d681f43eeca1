/** The training methods of the metamodelling papers, each of which gives one plain network. Not public API. */
@NullMarked
package org.understudy.engine.internal.classic;

import org.jspecify.annotations.NullMarked;
