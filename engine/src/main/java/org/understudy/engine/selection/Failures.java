package org.understudy.engine.selection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.engine.selection.Contest.Turn;

/**
 * Tells a candidate's own failures from an outage, by the order in which results arrive. A repeated failure is a turn's
 * own if, since the one before, some other candidate has succeeded and not failed. Times count results, from 1.
 */
final class Failures {
    /** A turn is given up after so many failures of its own. Even if 3 runs in 10 fail, few are. */
    private static final int MOST = 10;
    /** Without noise, only a fault of the machine can make a second try end otherwise. */
    private static final int MOST_EXACT = 3;
    /** A simulation that has never worked gets at least so many tries. A judgement. */
    private static final int LEAST_TRIES = 100;
    /** One failure may be chance, and is simply tried again. */
    private static final int SUSPICIOUS = 2;

    private record Tally(int all, int own, long last) {}

    private static final Tally NONE = new Tally(0, 0, 0);

    private final boolean exact;
    private final Map<Turn, Tally> tallies = new HashMap<>();
    private final long[] lastFailures;
    private final long[] lastProofs;
    private long now;
    private long lastSuccess;
    private int lastToSucceed = -1;
    /** Of any candidate but the last to succeed. */
    private long lastOtherSuccess;

    Failures(Guarantee guarantee) {
        exact = guarantee.firstRuns() == 1;
        lastFailures = new long[guarantee.candidates()];
        lastProofs = new long[guarantee.candidates()];
    }

    int most() {
        return exact ? MOST_EXACT : MOST;
    }

    void succeed(Turn turn) {
        if (turn.candidate() != lastToSucceed) {
            lastOtherSuccess = lastSuccess;
            lastToSucceed = turn.candidate();
        }
        lastSuccess = ++now;
        // A candidate's only run may have begun before an outage, and it has no other that would then fail.
        if (!exact || turn.replication() > 0) {
            lastProofs[turn.candidate()] = now;
        }
    }

    void fail(Turn turn) {
        Tally before = tally(turn);
        boolean own = before.all == 0
                || IntStream.range(0, lastProofs.length)
                        .anyMatch(other -> other != turn.candidate()
                                && lastProofs[other] > before.last
                                && lastFailures[other] < before.last);
        lastFailures[turn.candidate()] = ++now;
        tallies.put(turn, new Tally(before.all + 1, before.own + (own ? 1 : 0), now));
    }

    int count(Turn turn) {
        return tally(turn).all;
    }

    /** 0 if it has never failed. */
    long last(int candidate) {
        return lastFailures[candidate];
    }

    boolean isSuspect(Turn turn) {
        return tally(turn).own >= SUSPICIOUS;
    }

    /** Whether one more failure would tell nothing, since no other candidate has succeeded after the last. */
    boolean awaitsOthers(Turn turn) {
        Tally tally = tally(turn);
        return tally.all >= SUSPICIOUS
                && tally.last > (turn.candidate() == lastToSucceed ? lastOtherSuccess : lastSuccess);
    }

    /** Where no run has ever succeeded, all are given up together, which loses nothing and names no winner. */
    boolean isGivenUp(Turn turn) {
        return tally(turn).own >= most()
                || (lastSuccess == 0 && now >= Math.max(LEAST_TRIES, most() * lastFailures.length));
    }

    /** How many runs have failed since the last success, if they are many and of several candidates; otherwise 0. */
    long outage() {
        return now - lastSuccess >= MOST
                        && Arrays.stream(lastFailures)
                                        .filter(last -> last > lastSuccess)
                                        .count()
                                > 1
                ? now - lastSuccess
                : 0;
    }

    private Tally tally(Turn turn) {
        return tallies.getOrDefault(turn, NONE);
    }
}
