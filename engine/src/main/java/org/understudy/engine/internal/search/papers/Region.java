package org.understudy.engine.internal.search.papers;

import org.understudy.engine.internal.search.domain.Domain;

/**
 * One box of the space.
 *
 * @param name its part of each input, counted from 1, as in "(1, 2)"
 * @param lower with {@code upper}, the two levels of each input that the even design has in this box
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Region(String name, Domain domain, double[] lower, double[] upper) {}
