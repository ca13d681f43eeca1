/** Immutable numbered model versions, and the cache that serves them from memory. */
@NullMarked
package org.understudy.service.registry;

import org.jspecify.annotations.NullMarked;
