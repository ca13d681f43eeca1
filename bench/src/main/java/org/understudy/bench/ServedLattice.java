package org.understudy.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Load;
import org.understudy.bench.rig.Replica;
import org.understudy.engine.space.Input;

/** The inventory lattice as a trained study on a replica, with loads to put on it. */
final class ServedLattice {
    private static final String NAME = "inventory";

    private final Replica replica;
    private final Sample runs = InventoryLattice.training(10, new SplittableRandom(1));
    private final List<Input> inputs = runs.space().inputs();

    ServedLattice(Replica replica) throws IOException, InterruptedException {
        this.replica = replica;
        Api api = replica.api();
        Map<String, ?> definition = Map.of(
                "name", NAME,
                "inputs",
                        inputs.stream()
                                .map(in -> Map.of("name", in.name(), "type", "real", "min", in.min(), "max", in.max()))
                                .toList(),
                "outputs", List.of(Map.of("name", "cost")),
                "objective", Map.of("output", "cost", "goal", "minimize"),
                "training", Map.of("automatic", false));
        api.post("/api/v1/studies", definition).ok();
        api.post(Api.study(NAME) + "/observations", csv(), "Content-Type", "text/csv")
                .ok();
        api.train(Api.study(NAME), Map.of("seed", 1));
    }

    String csv() {
        StringBuilder csv =
                new StringBuilder(inputs.stream().map(Input::name).collect(Collectors.joining(",", "", ",cost\n")));
        for (int run = 0; run < runs.points().size(); run++) {
            for (double value : runs.points().get(run)) {
                csv.append(value).append(',');
            }
            csv.append(runs.outputs().get(run)[0]).append('\n');
        }
        return csv.toString();
    }

    Load load(String route, int points) throws IOException {
        List<Map<String, Double>> named = new ArrayList<>();
        for (double[] point : InventoryLattice.queries(points)) {
            Map<String, Double> values = new LinkedHashMap<>();
            for (int input = 0; input < point.length; input++) {
                values.put(inputs.get(input).name(), point[input]);
            }
            named.add(values);
        }
        return new Load(
                replica.url().resolve(Api.study(NAME) + "/" + route),
                replica.token(),
                Api.JSON.writeValueAsString(Map.of("points", named)));
    }
}
