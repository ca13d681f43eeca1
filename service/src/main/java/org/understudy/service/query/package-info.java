/** Predictions, intervals and filter decisions, answered from memory. */
@NullMarked
package org.understudy.service.query;

import org.jspecify.annotations.NullMarked;
