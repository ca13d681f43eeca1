/** Writes arithmetic on a batch of points as an ONNX file. It knows nothing of models. Not public API. */
@NullMarked
package org.understudy.engine.internal.onnx;

import org.jspecify.annotations.NullMarked;
