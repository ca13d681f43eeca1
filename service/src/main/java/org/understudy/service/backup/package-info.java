/** Backs up and restores a whole installation. It learns the tables from the database, and knows no feature. */
@NullMarked
package org.understudy.service.backup;

import org.jspecify.annotations.NullMarked;
