/** Opens text files and workbooks as raw cells, however they were encoded and separated. */
@NullMarked
package org.understudy.service.table.grid;

import org.jspecify.annotations.NullMarked;
