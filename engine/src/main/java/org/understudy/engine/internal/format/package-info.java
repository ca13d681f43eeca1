/** The primitives of the stored form. Not public API. */
@NullMarked
package org.understudy.engine.internal.format;

import org.jspecify.annotations.NullMarked;
