/** Suggestions: what to simulate next, reserved for the worker who asked, and the best design so far. */
@NullMarked
package org.understudy.service.suggestion;

import org.jspecify.annotations.NullMarked;
