package org.understudy.service.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.engine.space.Input;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.query.QueryMetrics;
import org.understudy.service.query.QuerySettings;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.registry.Registry;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** The Open Inference Protocol V2 over REST, with its extension for binary tensors. */
@RestController
class InferenceController {
    private static final String MODEL = "/v2/models/{name}";
    private static final String VERSION = MODEL + "/versions/{version}";
    private static final String JSON_LENGTH = "Inference-Header-Content-Length";
    private static final String PLATFORM = "understudy";

    private final Studies studies;
    private final ModelCache models;
    private final Registry registry;
    private final Bodies bodies;
    private final QuerySettings limits;
    private final QueryMetrics metrics;
    private final ApplicationAvailability availability;

    InferenceController(
            Studies studies,
            ModelCache models,
            Registry registry,
            Bodies bodies,
            QuerySettings limits,
            QueryMetrics metrics,
            ApplicationAvailability availability) {
        this.studies = studies;
        this.models = models;
        this.registry = registry;
        this.bodies = bodies;
        this.limits = limits;
        this.metrics = metrics;
        this.availability = availability;
    }

    @GetMapping({"/v2", "/v2/"})
    ResponseEntity<byte[]> server() {
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unpackaged");
        return bodies.reply(Map.of("name", PLATFORM, "version", version, "extensions", List.of("binary_tensor_data")));
    }

    @GetMapping("/v2/health/live")
    ResponseEntity<byte[]> live() {
        return bodies.reply(Map.of("live", true));
    }

    @GetMapping("/v2/health/ready")
    ResponseEntity<byte[]> ready() {
        boolean ready = availability.getReadinessState() == ReadinessState.ACCEPTING_TRAFFIC;
        return bodies.reply(
                ResponseEntity.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE),
                Map.of("live", true, "ready", ready));
    }

    @GetMapping({MODEL, VERSION})
    ResponseEntity<byte[]> metadata(
            @PathVariable String name, @PathVariable(required = false) @Nullable String version) {
        Study study = studies.require(name, Role.READER);
        if (version != null) {
            models.require(study, version);
        }
        Map<String, Object> reply = new LinkedHashMap<>();
        reply.put("name", study.name());
        reply.put("platform", PLATFORM);
        reply.put(
                "versions",
                registry.versionNumbers(study.id()).stream()
                        .map(String::valueOf)
                        .toList());
        reply.put(
                "inputs",
                study.space().inputs().stream()
                        .map(input -> column(input.name(), datatype(input)))
                        .toList());
        reply.put(
                "outputs",
                study.space().outputs().stream()
                        .map(output -> column(output.name(), Datatype.FP64))
                        .toList());
        return bodies.reply(reply);
    }

    /** Clients read only the status, so a study without a model must not get 200. */
    @GetMapping({MODEL + "/ready", VERSION + "/ready"})
    ResponseEntity<byte[]> modelReady(
            @PathVariable String name, @PathVariable(required = false) @Nullable String version) {
        Study study = studies.require(name, Role.READER);
        boolean ready = models.find(study, version).isPresent();
        return bodies.reply(
                ResponseEntity.status(ready ? HttpStatus.OK : HttpStatus.CONFLICT),
                Map.of("name", study.name(), "ready", ready));
    }

    @PostMapping({MODEL + "/infer", VERSION + "/infer"})
    ResponseEntity<byte[]> infer(
            @PathVariable String name,
            @PathVariable(required = false) @Nullable String version,
            HttpServletRequest http) {
        Study study = studies.require(name, Role.READER);
        LoadedModel loaded = models.require(study, version);
        byte[] body = bodies.bytes(http);
        int jsonLength = jsonLength(http.getHeader(JSON_LENGTH), body.length);
        Field request = bodies.parse(body, jsonLength);
        InferenceInputs inputs = new InferenceInputs(study.space(), request.get("inputs"));
        limits.admit(inputs.rows(), study.space().outputs().size());
        InferenceOutputs outputs = new InferenceOutputs(request, loaded, inputs);
        double[] points = inputs.points(ByteBuffer.wrap(body, jsonLength, body.length - jsonLength));

        Map<String, Object> reply = new LinkedHashMap<>();
        reply.put("model_name", study.name());
        reply.put("model_version", Integer.toString(loaded.version()));
        if (request.get("id").isPresent()) {
            reply.put("id", request.get("id").text());
        }
        reply.put(
                "parameters",
                Map.of(
                        "extrapolated_points",
                        Vectors.countExtrapolated(loaded.model(), points),
                        "unsupported_points",
                        Vectors.countUnsupported(study, loaded, points)));
        ByteArrayOutputStream binary = new ByteArrayOutputStream();
        reply.put("outputs", outputs.write(loaded.model().predict(points), binary));
        metrics.predicted(inputs.rows());
        return outputs.hasBinary() ? binaryReply(bodies.write(reply), binary.toByteArray()) : bodies.reply(reply);
    }

    private static int jsonLength(@Nullable String header, int bodyLength) {
        if (header == null) {
            return bodyLength;
        }
        int length = header.matches("[0-9]{1,9}") ? Integer.parseInt(header) : 0;
        if (length == 0 || length > bodyLength) {
            throw ApiException.badRequest(JSON_LENGTH + " is " + Quoted.of(header)
                    + ". Give the length of the JSON that starts the body, which has " + bodyLength + " bytes.");
        }
        return length;
    }

    private static ResponseEntity<byte[]> binaryReply(byte[] json, byte[] data) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(JSON_LENGTH, Integer.toString(json.length))
                .body(ByteBuffer.allocate(json.length + data.length)
                        .put(json)
                        .put(data)
                        .array());
    }

    private static Datatype datatype(Input input) {
        return switch (input.kind()) {
            case REAL -> Datatype.FP64;
            case INTEGER -> Datatype.INT64;
            case CATEGORICAL -> Datatype.BYTES;
        };
    }

    private static Map<String, Object> column(String name, Datatype datatype) {
        return Map.of("name", name, "datatype", datatype.name(), "shape", List.of(-1));
    }
}
