/** Generates valid, mangled and excessive requests, and judges what the service answers. */
@NullMarked
package org.understudy.bench.fuzz;

import org.jspecify.annotations.NullMarked;
