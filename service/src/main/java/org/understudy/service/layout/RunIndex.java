package org.understudy.service.layout;

import java.util.Arrays;
import java.util.BitSet;
import org.understudy.service.problem.ApiException;

/** The row of each run's highest step. It is a hash table of primitives, since a map would take four times the room. */
final class RunIndex {
    private static final int MAX_RUNS = 1_500_000; // The index is on the heap.

    private long[] identities = new long[0];
    private double[] firstSteps = new double[0];
    private double[] lastSteps = new double[0];
    private int[] results = new int[0];

    /** The row's ordinal plus one, and zero in a free slot. */
    private int[] rows = new int[0];

    private int size;

    /** False if the row cannot belong to the run: it starts over, or gives its last step other results. */
    boolean add(long identity, double step, int result, int ordinal) {
        if (size >= rows.length / 4 * 3) { // The usual load factor of a hash table.
            grow();
        }
        int slot = slotOf(identity);
        if (rows[slot] == 0) {
            if (++size > MAX_RUNS) {
                throw ApiException.tooLarge(
                        "A file with run and step columns may hold " + MAX_RUNS + " runs. Send it in parts.");
            }
            identities[slot] = identity;
            firstSteps[slot] = step;
        } else if (step == lastSteps[slot]) {
            return result == results[slot];
        } else if (step < lastSteps[slot]) {
            return step != firstSteps[slot];
        }
        lastSteps[slot] = step;
        results[slot] = result;
        rows[slot] = ordinal + 1;
        return true;
    }

    BitSet lastRows() {
        BitSet last = new BitSet();
        Arrays.stream(rows).filter(row -> row > 0).forEach(row -> last.set(row - 1));
        return last;
    }

    private int slotOf(long identity) {
        int mask = rows.length - 1;
        int slot = (int) identity & mask;
        while (rows[slot] != 0 && identities[slot] != identity) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldIdentities = identities;
        double[] oldFirstSteps = firstSteps;
        double[] oldLastSteps = lastSteps;
        int[] oldResults = results;
        int[] oldRows = rows;
        int capacity = Math.max(64, 2 * oldRows.length);
        identities = new long[capacity];
        firstSteps = new double[capacity];
        lastSteps = new double[capacity];
        results = new int[capacity];
        rows = new int[capacity];
        for (int old = 0; old < oldRows.length; old++) {
            if (oldRows[old] != 0) {
                int slot = slotOf(oldIdentities[old]);
                identities[slot] = oldIdentities[old];
                firstSteps[slot] = oldFirstSteps[old];
                lastSteps[slot] = oldLastSteps[old];
                results[slot] = oldResults[old];
                rows[slot] = oldRows[old];
            }
        }
    }
}
