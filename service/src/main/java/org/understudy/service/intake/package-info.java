/** Turns results files into runs: decides what each column is for, and says how the file was read. */
@NullMarked
package org.understudy.service.intake;

import org.jspecify.annotations.NullMarked;
