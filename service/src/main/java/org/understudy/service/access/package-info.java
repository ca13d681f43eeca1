/** Who is calling: users, tokens, sessions and the security chain. */
@NullMarked
package org.understudy.service.access;

import org.jspecify.annotations.NullMarked;
