package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.model.StoredObservation;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Gives each test an empty study. JSON in these tests is written with single quotes. */
public abstract class ObservationTestBase extends ServiceTest {
    protected static final String JSON = "application/json";
    protected static final String NDJSON = "application/x-ndjson";
    protected static final String CSV = "text/csv";
    protected static final String KEY = "Idempotency-Key";

    protected String study;

    @BeforeEach
    protected void createTheUsualStudy() {
        study = createStudy("""
                'inputs': [{'name': 's', 'type': 'integer', 'min': 0, 'max': 100},
                           {'name': 'rule', 'type': 'categorical', 'levels': ['FIFO', 'SPT', '3', 'true']}],
                'outputs': [{'name': 'cost'}, {'name': 'wait'}],
                'constraints': [{'terms': {'s': 2}, 'max': 300}]""");
    }

    protected String createStudy(String fields) {
        String name = freshName();
        String definition = quoted("{'name': '" + name + "', 'training': {'automatic': false}, " + fields + "}");
        HttpResponse<String> reply = send("POST", "/studies", JSON, definition);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        return name;
    }

    protected ObservationsApi api() {
        return new ObservationsApi(apiClient());
    }

    protected String path() {
        return "/studies/" + study + "/observations";
    }

    protected HttpResponse<String> post(String type, String body, String... headers) {
        return send("POST", path(), type, body, headers);
    }

    protected RawUpload open(String type, String key) throws IOException {
        return new RawUpload(URI.create(url() + "/api/v1" + path()), adminToken(), type, key);
    }

    protected long count() {
        return new StudiesApi(apiClient()).getStudy(study).getObservationCount();
    }

    protected List<StoredObservation> stored() {
        List<StoredObservation> all = new ArrayList<>();
        for (Long after = 0L; after != null; ) {
            var page = api().listObservations(
                            study, new ListObservationsOptions().after(after).limit(7_000));
            all.addAll(page.getObservations());
            after = page.getNext();
        }
        return all;
    }

    protected String export() {
        return send("GET", path(), null, null, "Accept", CSV).body();
    }

    /** Holds when exactly {@code lines(0, count)} is stored, in order. */
    protected void assertHolds(int count) {
        assertThat(stored().stream()
                        .map(run -> run.getOutputs().get("cost").intValue())
                        .toList())
                .isEqualTo(IntStream.range(0, count).boxed().toList());
        assertThat(count()).isEqualTo(count);
    }

    /** Observations whose costs count up from {@code from}, one a line. */
    protected static String lines(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> quoted("{'inputs':{'s':" + i % 100 + ",'rule':'SPT'},'outputs':{'cost':" + i + "}}\n"))
                .collect(Collectors.joining());
    }

    protected static String batch(String lines) {
        return "{\"observations\":[" + lines.strip().replace('\n', ',') + "]}";
    }

    protected static String quoted(String json) {
        return json.replace('\'', '"');
    }

    protected static JsonNode body(HttpResponse<String> reply, int status) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(reply.body());
    }

    protected static long accepted(HttpResponse<String> reply, int status) {
        return body(reply, status).get("accepted").asLong();
    }

    protected static String detail(HttpResponse<String> reply, int status) {
        return body(reply, status).get("detail").asString();
    }

    protected static List<String> warnings(HttpResponse<String> reply) {
        return body(reply, 200)
                .get("warnings")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    protected static <T> List<T> together(List<Callable<T>> calls) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(calls.size());
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(calls)) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdown();
        }
    }
}
