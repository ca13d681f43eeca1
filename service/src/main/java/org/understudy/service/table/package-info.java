/** Finds the table in a file's cells: its header, its rows and how its numbers are written. */
@NullMarked
package org.understudy.service.table;

import org.jspecify.annotations.NullMarked;
