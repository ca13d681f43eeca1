/** Decides what each column of a results file is for. */
@NullMarked
package org.understudy.service.fileimport.roles;

import org.jspecify.annotations.NullMarked;
