/** Who changed what, and when. */
@NullMarked
package org.understudy.service.audit;

import org.jspecify.annotations.NullMarked;
