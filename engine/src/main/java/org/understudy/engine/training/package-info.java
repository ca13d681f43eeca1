/** Turns a dataset into a model. */
@NullMarked
package org.understudy.engine.training;

import org.jspecify.annotations.NullMarked;
