/** Cross-validates candidates and blends them. Not public API. */
@NullMarked
package org.understudy.engine.internal.blend;

import org.jspecify.annotations.NullMarked;
