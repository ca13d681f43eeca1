/** Stores results files as runs, and says how each was read. */
@NullMarked
package org.understudy.service.fileimport;

import org.jspecify.annotations.NullMarked;
