/** The points that may be suggested. Not public API. */
@NullMarked
package org.understudy.engine.internal.search.domain;

import org.jspecify.annotations.NullMarked;
