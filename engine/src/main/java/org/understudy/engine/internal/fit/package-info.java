/** What all model families share: samples, folds and the contract of a fitted function. Not public API. */
@NullMarked
package org.understudy.engine.internal.fit;

import org.jspecify.annotations.NullMarked;
