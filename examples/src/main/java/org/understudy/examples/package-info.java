/** Simulators and programs that use Understudy through its Java client. */
@NullMarked
package org.understudy.examples;

import org.jspecify.annotations.NullMarked;
