/** Reads text files and workbooks as tables, however they were encoded, separated and decorated. */
@NullMarked
package org.understudy.service.table;

import org.jspecify.annotations.NullMarked;
