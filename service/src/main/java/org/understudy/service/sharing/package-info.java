/** Users, their tokens and their roles in studies. */
@NullMarked
package org.understudy.service.sharing;

import org.jspecify.annotations.NullMarked;
