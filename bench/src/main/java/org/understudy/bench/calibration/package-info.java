/** Random problems whose truth is known, on which the models are held to what they claim. */
@NullMarked
package org.understudy.bench.calibration;

import org.jspecify.annotations.NullMarked;
