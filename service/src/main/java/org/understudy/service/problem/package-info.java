/** Refusals that name the place, the value and the remedy, as RFC 9457 problem documents. */
@NullMarked
package org.understudy.service.problem;

import org.jspecify.annotations.NullMarked;
