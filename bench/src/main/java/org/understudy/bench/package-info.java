/** Benchmarks that make their own data and print Markdown tables. */
@NullMarked
package org.understudy.bench;

import org.jspecify.annotations.NullMarked;
