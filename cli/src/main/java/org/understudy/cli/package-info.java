/** The command line, written against the Java client. */
@NullMarked
package org.understudy.cli;

import org.jspecify.annotations.NullMarked;
