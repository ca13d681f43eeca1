package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.util.List;
import org.understudy.bench.rig.Load;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** The requests a second of the packaged service, beside Flask and beside its own emptiest route. */
final class QuerySpeed {
    private static final int BATCH = 1000;
    private static final int SECONDS = 10;
    private static final int WARM_UP_SECONDS = 40;

    private QuerySpeed() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        try (Postgres database = new Postgres();
                Replica replica = new Replica(database, List.of()).awaitReady()) {
            ServedLattice study = new ServedLattice(replica);
            Load single = study.load("predict", 1);
            Load batch = study.load("predict", BATCH);

            Table table = new Table(out, "Queries", "Request", "Requests a second", "Median, ms", "p99, ms");
            row(table, "`predict`, 1 point, after 40 s", single, WARM_UP_SECONDS);
            row(table, "`predict`, 1,000 points", batch, 15);
            row(table, "`interval`, 1 point", study.load("interval", 1), 10);
            row(table, "`filter`, 1 point", study.load("filter", 1), 10);
            row(table, "`predict`, 1 point, after all those", single, 5);
            Load liveness = new Load(replica.url().resolve("/actuator/health/liveness"), replica.token(), "");
            row(table, "The liveness check, which does no work", liveness, WARM_UP_SECONDS);
            try (FlaskPeer peer = new FlaskPeer(study.csv())) {
                URI url = peer.awaitReady();
                row(table, "Flask, 1 point", new Load(url, "none", single.body()), 2);
                row(table, "Flask, 1,000 points", new Load(url, "none", batch.body()), 2);
            }
        }
    }

    private static void row(Table table, String request, Load load, int warmUpSeconds)
            throws IOException, InterruptedException {
        load.flatOut(warmUpSeconds);
        Load.Timings timings = load.flatOut(SECONDS);
        table.row(
                request,
                Table.plain(timings.perSecond()),
                Table.plain(timings.quantile(0.5)),
                Table.plain(timings.quantile(0.99)));
    }
}
