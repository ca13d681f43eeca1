package org.understudy.bench.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Host;
import org.yaml.snakeyaml.Yaml;

/** One new study, and every operation tried on it several times in a shuffled order. */
public final class Round {
    private static final int TRIES_WITHOUT_BODY = 3;
    private static final int TRIES_WITH_BODY = 12;
    private static final List<Double> SCALES = List.of(1.0, 1.0, 1.0, 1e300, 1.0, 1e-310, 0.0);

    private final Judge judge;
    private final JsonNode document;

    public Round(Judge judge) throws IOException {
        this.judge = judge;
        document = Api.JSON.valueToTree(new Yaml()
                .load(Files.readString(Host.root().resolve("service/src/main/resources/static/openapi.yaml"))));
    }

    /** The number picks the kind of study, and with the seed all else, so that one round can be played again alone. */
    public void play(long seed, int number) throws IOException {
        Dice dice = new Dice(seed * 1_000_003 + number * 7919L);
        Subject subject = new Subject(
                "round" + number,
                Subject.DEFINITIONS.get(number % Subject.DEFINITIONS.size()),
                SCALES.get(number % SCALES.size()),
                dice);
        subject.prepare(
                number % 5 < 3 ? Subject.Stage.TRAINED : number % 5 == 3 ? Subject.Stage.OBSERVED : Subject.Stage.EMPTY,
                judge);
        Map<String, ValidRequests.Source> sources = new ValidRequests(document, subject, judge, dice).sources();
        ValidRequests.Source deleteUser = take(sources, "DELETE /users/{user}");
        ValidRequests.Source deleteStudy = take(sources, "DELETE /studies/{study}");
        Mangler mangler = new Mangler(dice);
        // Twice, so that the second pass meets whatever oddities the first has stored and trained on.
        for (int pass = 0; pass < 2; pass++) {
            for (ValidRequests.Source source : dice.shuffled(List.copyOf(sources.values()))) {
                attack(source, mangler);
            }
            judge.ask(Request.post("preparation", subject.path() + "/trainings", "{'timeLimitSeconds': 0.5}"));
            awaitTrainings(subject.path());
        }
        for (JsonNode made : judge.read("/api/v1/studies?limit=10000").path("studies")) {
            String path = Api.study(Request.encoded(made.path("name").asText()));
            if (!path.equals(subject.path())) {
                judge.ask(new Request("tidying", "GET", path + "/archive"));
                judge.read(path + "/models");
                judgeTrainings(path);
                judge.ask(new Request("tidying", "DELETE", path));
            }
        }
        judgeTrainings(subject.path());
        attack(deleteUser, mangler);
        attack(deleteStudy, mangler);
    }

    private void attack(ValidRequests.Source source, Mangler mangler) throws IOException {
        Request valid = source.next();
        judge.send(valid);
        for (int left = valid.body.length == 0 ? TRIES_WITHOUT_BODY : TRIES_WITH_BODY; left > 0; left--) {
            judge.send(left % 6 == 0 ? source.next() : mangler.mangle(source.next()));
        }
    }

    /** Cancels any that a mangled request has made long. */
    private void awaitTrainings(String study) {
        List<JsonNode> newestFirst = trainings(study).valueStream().toList();
        for (int at = newestFirst.size() - 1; at >= 0; at--) {
            String training = study + "/trainings/" + newestFirst.get(at).path("id");
            if (!newestFirst.get(at).has("endedAt")
                    && !judge.read(training + "?wait=1").has("endedAt")) {
                judge.ask(new Request("tidying", "POST", training + "/cancel"));
            }
        }
    }

    private void judgeTrainings(String study) {
        for (JsonNode training : trainings(study)) {
            if (Set.of("succeeded", "failed").contains(training.path("state").asText())) {
                judge.ended(training, study);
            }
        }
    }

    private JsonNode trainings(String study) {
        return judge.read(study + "/trainings?limit=1000").path("trainings");
    }

    private static ValidRequests.Source take(Map<String, ValidRequests.Source> sources, String route) {
        return Optional.ofNullable(sources.remove(route)).orElseThrow();
    }
}
