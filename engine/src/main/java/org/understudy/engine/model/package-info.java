/** Trained models: their answers, their reports and their stored form. */
@NullMarked
package org.understudy.engine.model;

import org.jspecify.annotations.NullMarked;
