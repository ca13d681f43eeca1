/** Counts the runs that the filter saves, and audits its discards. */
@NullMarked
package org.understudy.service.savings;

import org.jspecify.annotations.NullMarked;
