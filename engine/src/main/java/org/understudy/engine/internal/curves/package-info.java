/** Models that give each input a curve of its own. Not public API. */
@NullMarked
package org.understudy.engine.internal.curves;

import org.jspecify.annotations.NullMarked;
