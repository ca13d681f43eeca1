/** Decides which runs are worth simulating. */
@NullMarked
package org.understudy.engine.filter;

import org.jspecify.annotations.NullMarked;
