/** How single runs scatter about their mean. Not public API. */
@NullMarked
package org.understudy.engine.internal.noise;

import org.jspecify.annotations.NullMarked;
