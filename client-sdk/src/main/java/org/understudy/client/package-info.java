/** The Java client: start at {@link org.understudy.client.Understudy}. */
@NullMarked
package org.understudy.client;

import org.jspecify.annotations.NullMarked;
