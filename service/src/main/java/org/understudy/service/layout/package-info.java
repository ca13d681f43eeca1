/** Recognises the layouts that simulation packages write, and turns each into a table with a row per run. */
@NullMarked
package org.understudy.service.layout;

import org.jspecify.annotations.NullMarked;
