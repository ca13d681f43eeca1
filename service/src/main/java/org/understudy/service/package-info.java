/** The REST service: one package per feature. */
@NullMarked
package org.understudy.service;

import org.jspecify.annotations.NullMarked;
