package org.understudy.service.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.understudy.service.problem.Quoted;
import org.understudy.service.training.ModelTest;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Walks every route as no one, a stranger, a reader, a contributor and an owner. A new route must be added here. */
class EveryRouteTest extends ModelTest {
    private static final String API = "/api/v1";
    private static final String STUDY = API + "/studies/{study}";
    private static final String JSON = "application/json";
    private static final String FILE = "application/octet-stream";
    private static final String POINTS = "{'points': [{'x': 1}]}";
    private static final String RUN = "{'inputs': {'x': 1}, 'outputs': {'cost': 14}}";
    private static final String RUNS = "{'observations': [" + RUN + "]}";
    private static final String SELECTION = "{'candidates': [{'x': 1}, {'x': 2}], 'indifference': 1}";
    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    /** Each may do whatever those before may. */
    private enum Who {
        NO_ONE,
        STRANGER,
        READER,
        CONTRIBUTOR,
        OWNER,
        ADMINISTRATOR
    }

    /** A valid request. Its texts have ' for ", and {variables} that are filled anew for each call. */
    private static final class Route {
        final String method;
        final String path;
        final Who least;
        String query = "";
        String type = JSON;
        Function<Map<String, String>, byte[]> body = values -> new byte[0];
        boolean namesStudy;
        int status;
        Supplier<Map<String, String>> preparation = Map::of;

        Route(String method, String path, Who least) {
            this.method = method;
            this.path = path;
            this.least = least;
            this.namesStudy = path.contains("{study}") || path.contains("{name}");
        }

        Route with(String text) {
            body = values -> fill(text, values).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
            namesStudy |= text.contains("{study}");
            return this;
        }

        Route after(Supplier<Map<String, String>> variables) {
            preparation = variables;
            return this;
        }
    }

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mappings;

    private final List<Route> routes = new ArrayList<>();
    private final Map<Who, TestUser> users = new LinkedHashMap<>();
    private final SoftAssertions softly = new SoftAssertions();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private int runsTaken;
    private Long endless;

    @BeforeEach
    void listRoutes() {
        installationRoutes();
        protocolRoutes();
        readingRoutes();
        changingRoutes();
        // Late, because the other routes are walked with one objective.
        route("GET", STUDY + "/front", Who.READER).after(() -> {
            prepare(
                    "PATCH",
                    "",
                    "{'objectives': [{'output': 'cost', 'goal': 'minimize'}, {'terms': {'x': 1}, 'goal': 'maximize'}]}");
            return Map.of();
        });
        // Last, because it ends the study.
        route("DELETE", STUDY, Who.OWNER);
    }

    @Test
    void knowsEveryRouteThatIsDescribedOrServed() throws IOException {
        Set<String> known =
                routes.stream().map(route -> route.method + " " + route.path).collect(Collectors.toSet());
        Set<String> described = described();
        Set<String> served = served();

        softly.assertThat(without(described, known))
                .as("described, but not walked")
                .isEmpty();
        softly.assertThat(without(served, known)).as("served, but not walked").isEmpty();
        softly.assertThat(without(known, served)).as("walked, but not served").isEmpty();
        softly.assertAll();
    }

    @Test
    void answersEachCallerAsTheirRoleDemands() throws Exception {
        createTrained(definition());
        train();
        users.put(Who.NO_ONE, new TestUser("nobody", ""));
        users.put(Who.STRANGER, newUser());
        users.put(Who.READER, newMember(study, "reader"));
        users.put(Who.CONTRIBUTOR, newMember(study, "contributor"));
        users.put(Who.OWNER, newMember(study, "owner"));

        for (Route route : routes) {
            for (Who who : users.keySet()) {
                check(route, who, users.get(who));
            }
            if (route.least == Who.ADMINISTRATOR) {
                check(route, Who.ADMINISTRATOR, new TestUser("admin", adminToken()));
            }
        }
        softly.assertAll();
    }

    private void check(Route route, Who who, TestUser user) throws Exception {
        Map<String, String> values = new HashMap<>(Map.of("study", study, "name", study, "fresh", freshName()));
        values.putAll(Map.of("model", "1", "version", "1", "alias", "live", "user", user.name()));
        values.putAll(route.preparation.get());
        HttpResponse<String> reply = call(route, user, values, route.body.apply(values));
        String label = who + ": " + route.method + " " + route.path + " -> " + reply.statusCode() + " "
                + Quoted.of(reply.body());

        if (who.compareTo(route.least) >= 0) {
            softly.assertThat(reply.statusCode())
                    .as(label)
                    .isIn(route.status == 0 ? List.of(200, 201, 202, 204) : List.of(route.status));
            if (who == Who.STRANGER) {
                softly.assertThat(reply.body()).as(label).doesNotContain('"' + study + '"');
            }
            return;
        }
        boolean hidden = who == Who.STRANGER && route.namesStudy;
        boolean umBridge = route.path.matches("(/umbridge)?/[A-Z]\\w+");
        int refusal = who == Who.NO_ONE ? 401 : !hidden ? 403 : umBridge ? 400 : 404;
        softly.assertThat(reply.statusCode()).as(label).isEqualTo(refusal);
        if (!umBridge) { // There the study is named in the body.
            softly.assertThat(call(route, user, values, new byte[] {'{'}).body())
                    .as(label + ", with a broken body")
                    .isEqualTo(reply.body());
        }
        if (hidden) {
            values.putAll(Map.of("study", "absent", "name", "absent"));
            softly.assertThat(
                            call(route, user, values, route.body.apply(values)).body())
                    .as(label + ", beside a study that does not exist")
                    .isEqualTo(reply.body().replace(study, "absent"));
        }
    }

    private void installationRoutes() {
        route("GET", API + "/me", Who.STRANGER);
        route("GET", API + "/studies", Who.STRANGER);
        route("POST", API + "/studies", Who.STRANGER)
                .with("{'name': '{fresh}', 'outputs': [{'name': 'y'}],"
                        + " 'inputs': [{'name': 'x', 'type': 'real', 'min': 0, 'max': 1}]}");
        Route archives = route("POST", API + "/archives", Who.STRANGER);
        archives.query = "?name={fresh}";
        archives.type = "application/zip";
        archives.body = values -> archive();
        Route imports = route("POST", API + "/imports", Who.STRANGER).with("x,y\n1,2\n2,5\n3,7\n");
        imports.query = "?name={fresh}&outputs=y";
        imports.type = FILE;
        route("GET", API + "/audit-trail", Who.ADMINISTRATOR);
        route("GET", API + "/users", Who.ADMINISTRATOR);
        route("POST", API + "/users", Who.ADMINISTRATOR).with("{'name': '{fresh}'}");
        route("DELETE", API + "/users/{user}", Who.ADMINISTRATOR).after(this::anotherUser);

        String tokens = API + "/users/{user}/tokens";
        route("GET", tokens, Who.STRANGER);
        route("POST", tokens, Who.STRANGER).with("{'name': 'spare'}");
        route("DELETE", tokens + "/{token}", Who.STRANGER).after(() -> Map.of("token", "spare"));
        route("GET", tokens, Who.ADMINISTRATOR).after(this::anotherUser);
        route("POST", tokens, Who.ADMINISTRATOR).with("{'name': 'spare'}").after(this::anotherUser);
        route("DELETE", tokens + "/{token}", Who.ADMINISTRATOR)
                .after(() -> Map.of("user", newUser().name(), "token", "first"));
    }

    private void protocolRoutes() {
        for (String root : List.of("/umbridge", "")) {
            route("GET", root + "/Info", Who.STRANGER);
            for (String call : List.of("ModelInfo", "InputSizes", "OutputSizes")) {
                route("POST", root + "/" + call, Who.READER).with("{'name': '{study}'}");
            }
            String point = "{'name': '{study}', 'input': [[1]]";
            route("POST", root + "/Evaluate", Who.READER).with(point + "}");
            route("POST", root + "/Gradient", Who.READER).with(point + ", 'outWrt': 0, 'inWrt': 0, 'sens': [1]}");
            route("POST", root + "/ApplyJacobian", Who.READER).with(point + ", 'outWrt': 0, 'inWrt': 0, 'vec': [1]}");
            route("POST", root + "/ApplyHessian", Who.READER).with(point + "}").status = 400; // Unsupported.
        }

        route("GET", "/v2", Who.STRANGER);
        route("GET", "/v2/", Who.STRANGER);
        route("GET", "/v2/health/live", Who.NO_ONE);
        route("GET", "/v2/health/ready", Who.NO_ONE);
        for (String model : List.of("/v2/models/{name}", "/v2/models/{name}/versions/{version}")) {
            route("GET", model, Who.READER);
            route("GET", model + "/ready", Who.READER);
            route("POST", model + "/infer", Who.READER)
                    .with("{'inputs': [{'name': 'x', 'shape': [1], 'datatype': 'FP64', 'data': [1]}]}");
        }
    }

    private void readingRoutes() {
        Stream.of(
                        "",
                        "/observations",
                        "/uploads",
                        "/withdrawals",
                        "/trainings",
                        "/models",
                        "/models/{model}",
                        "/models/{model}/sensitivity",
                        "/models/{model}/validation",
                        "/models/{model}/learning-curve",
                        "/progress",
                        "/suspects",
                        "/models/{model}/file",
                        "/models/{model}/onnx",
                        "/aliases",
                        "/savings",
                        "/suggestions",
                        "/suggestions/file",
                        "/best",
                        "/selections",
                        "/members",
                        "/audit-trail",
                        "/archive")
                .forEach(path -> route("GET", STUDY + path, Who.READER));
        Stream.of("/predict", "/interval", "/filter", "/gradient")
                .forEach(path -> route("POST", STUDY + path, Who.READER).with(POINTS));
        route("POST", STUDY + "/distribution", Who.READER).with("{'points': [{'x': 1}], 'output': 'cost'}");
        route("POST", STUDY + "/solve", Who.READER).with("{'targets': {'cost': {'max': 20}}, 'count': 1}");
        route("GET", STUDY + "/selections/{id}", Who.READER).after(this::aSelection);
        route("POST", STUDY + "/predictions", Who.READER).with("x\n1\n").type = FILE;
        route("GET", STUDY + "/comparison", Who.READER).query = "?model=1&model=2";
        route("GET", STUDY + "/trainings/{id}", Who.READER).after(this::aTraining);
        route("GET", STUDY + "/aliases/{alias}/history", Who.READER).after(this::aMovedAlias);
        route("GET", STUDY + "/uploads/{key}", Who.READER).after(() -> {
            send("POST", "/studies/" + study + "/observations", JSON, RUNS.replace('\'', '"'), "Idempotency-Key", "k");
            return Map.of("key", "k");
        });
    }

    private void changingRoutes() {
        route("POST", STUDY + "/observations", Who.CONTRIBUTOR).with(RUNS);
        route("POST", STUDY + "/observations", Who.CONTRIBUTOR).with("x,cost\n1,14\n").type = "text/csv";
        route("POST", STUDY + "/observations", Who.CONTRIBUTOR).with(RUN + "\n").type = "application/x-ndjson";
        route("POST", STUDY + "/withdrawals", Who.CONTRIBUTOR)
                .with("{'observations': [{number}]}")
                .after(this::aRun);
        route("DELETE", STUDY + "/withdrawals/{id}", Who.CONTRIBUTOR)
                .after(() -> id(prepare("POST", "/withdrawals", fill("{'observations': [{number}]}", aRun()))));
        route("POST", STUDY + "/trainings", Who.CONTRIBUTOR).with("{'method': 'polynomial'}");
        route("POST", STUDY + "/trainings/{id}/cancel", Who.CONTRIBUTOR).after(this::aCancellableTraining);
        route("POST", STUDY + "/suggestions", Who.CONTRIBUTOR).with("{'strategy': 'random'}");
        route("DELETE", STUDY + "/suggestions/{id}", Who.CONTRIBUTOR)
                .after(() -> id(prepare("POST", "/suggestions", "{'strategy': 'random'}")
                        .at("/suggestions/0")));
        route("POST", STUDY + "/selections", Who.CONTRIBUTOR).with(SELECTION);
        route("POST", STUDY + "/selections/{id}/cancel", Who.CONTRIBUTOR).after(this::aSelection);
        route("PUT", STUDY + "/aliases/{alias}", Who.CONTRIBUTOR).with("{'version': 1}");
        route("POST", STUDY + "/aliases/{alias}/rollback", Who.CONTRIBUTOR).after(this::aMovedAlias);
        route("DELETE", STUDY + "/aliases/{alias}", Who.CONTRIBUTOR).after(this::aMovedAlias);
        route("PATCH", STUDY, Who.OWNER).with("{'description': 'Walked'}");
        route("PUT", STUDY + "/visibility", Who.OWNER).with("{'openToAll': false}");
        route("PUT", STUDY + "/members/{user}", Who.OWNER)
                .with("{'role': 'reader'}")
                .after(this::anotherUser);
        route("DELETE", STUDY + "/members/{user}", Who.OWNER)
                .after(() -> Map.of("user", newMember(study, "reader").name()));
    }

    private Route route(String method, String path, Who least) {
        Route route = new Route(method, path, least);
        routes.add(route);
        return route;
    }

    private Map<String, String> anotherUser() {
        return Map.of("user", newUser().name());
    }

    private Map<String, String> aTraining() {
        return Map.of("id", allTrainings().get(0).getId().toString());
    }

    /** One for all callers, since cancelling may be repeated. */
    private Map<String, String> aCancellableTraining() {
        if (endless == null) {
            endless = startEndless().getId();
        }
        return Map.of("id", endless.toString());
    }

    private Map<String, String> aMovedAlias() {
        prepare("PUT", "/aliases/live", "{'version': 1}");
        prepare("PUT", "/aliases/live", "{'version': 2}");
        return Map.of();
    }

    private Map<String, String> aRun() {
        return Map.of("number", Integer.toString(++runsTaken));
    }

    private byte[] archive() {
        HttpRequest request = request(API + "/studies/" + study + "/archive")
                .header("Authorization", "Bearer " + adminToken())
                .build();
        return http.sendAsync(request, BodyHandlers.ofByteArray()).join().body();
    }

    private Map<String, String> aSelection() {
        return id(prepare("POST", "/selections", SELECTION));
    }

    private JsonNode prepare(String method, String path, String body) {
        HttpResponse<String> reply = send(method, "/studies/" + study + path, JSON, body.replace('\'', '"'));
        assertThat(reply.statusCode()).as(reply.body()).isLessThan(300);
        return JsonMapper.shared().readTree(reply.body());
    }

    private static Map<String, String> id(JsonNode created) {
        return Map.of("id", created.get("id").asString());
    }

    private HttpResponse<String> call(Route route, TestUser user, Map<String, String> values, byte[] body) {
        HttpRequest.Builder request = request(fill(route.path + route.query, values))
                .method(route.method, BodyPublishers.ofByteArray(body))
                .header("Content-Type", route.type);
        return exchange(user.token().isEmpty() ? request : request.header("Authorization", "Bearer " + user.token()));
    }

    private static String fill(String text, Map<String, String> values) {
        return VARIABLE.matcher(text).replaceAll(variable -> values.get(variable.group(1)));
    }

    private Set<String> described() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/static/openapi.yaml")) {
            Map<String, Map<String, Map<String, Object>>> document = new Yaml().load(file);
            Set<String> found = new TreeSet<>();
            document.get("paths")
                    .forEach((path, item) -> item.keySet().stream()
                            .filter(key -> !key.equals("parameters"))
                            .forEach(method -> found.add(method.toUpperCase(Locale.ROOT) + " " + API + path)));
            return found;
        }
    }

    /** A mapping that names no method takes all. Only the error page may. SessionTest walks the session routes. */
    private Set<String> served() {
        Set<String> found = new TreeSet<>();
        mappings.getHandlerMethods().keySet().forEach(mapping -> {
            Set<?> methods = mapping.getMethodsCondition().getMethods();
            for (String path : mapping.getPatternValues()) {
                (methods.isEmpty() ? Set.of("ANY") : methods).forEach(method -> found.add(method + " " + path));
            }
        });
        return without(
                found, Set.of("ANY /error", "GET /session", "POST /session", "DELETE /session", "POST /session/links"));
    }

    private static Set<String> without(Set<String> all, Set<String> some) {
        Set<String> rest = new TreeSet<>(all);
        rest.removeAll(some);
        return rest;
    }
}
