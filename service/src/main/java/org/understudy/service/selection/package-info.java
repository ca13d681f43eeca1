/** Selections: which of some candidates is best, decided by runs that are made for it. */
@NullMarked
package org.understudy.service.selection;

import org.jspecify.annotations.NullMarked;
