package org.understudy.service.protocol;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.query.QueryMetrics;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** UM-Bridge 1.0. Its replies may hold no further field, so what else there is to say travels in headers. */
@RestController
@RequestMapping({"/umbridge", ""}) // A new call must be listed in Protocol too.
class UmBridgeController {
    private static final Map<String, Boolean> SUPPORT =
            Map.of("Evaluate", true, "Gradient", true, "ApplyJacobian", true, "ApplyHessian", false);

    private final Studies studies;
    private final ModelCache models;
    private final Bodies bodies;
    private final QueryMetrics metrics;

    UmBridgeController(Studies studies, ModelCache models, Bodies bodies, QueryMetrics metrics) {
        this.studies = studies;
        this.models = models;
        this.bodies = bodies;
        this.metrics = metrics;
    }

    @GetMapping("/Info")
    ResponseEntity<byte[]> info() {
        List<String> names = studies.readable().stream().map(Study::name).toList();
        return bodies.reply(Map.of("protocolVersion", 1.0, "models", names));
    }

    @PostMapping("/ModelInfo")
    ResponseEntity<byte[]> modelInfo(HttpServletRequest http) {
        study(bodies.parse(http));
        return bodies.reply(Map.of("support", SUPPORT));
    }

    @PostMapping("/InputSizes")
    ResponseEntity<byte[]> inputSizes(HttpServletRequest http) {
        int size = study(bodies.parse(http)).space().inputs().size();
        return bodies.reply(Map.of("inputSizes", List.of(size)));
    }

    @PostMapping("/OutputSizes")
    ResponseEntity<byte[]> outputSizes(HttpServletRequest http) {
        Field request = bodies.parse(http);
        int size = UmBridgeCall.outputs(request, study(request).space()).size();
        return bodies.reply(Map.of("outputSizes", List.of(size)));
    }

    @PostMapping("/Evaluate")
    ResponseEntity<byte[]> evaluate(HttpServletRequest http) {
        UmBridgeCall call = call(http);
        double[] output = call.evaluate();
        metrics.predicted(1);
        return answer(call, List.of(output));
    }

    @PostMapping("/Gradient")
    ResponseEntity<byte[]> gradient(HttpServletRequest http) {
        UmBridgeCall call = call(http);
        double[] output = call.gradient();
        metrics.differentiated(1);
        return answer(call, output);
    }

    @PostMapping("/ApplyJacobian")
    ResponseEntity<byte[]> applyJacobian(HttpServletRequest http) {
        UmBridgeCall call = call(http);
        double[] output = call.applyJacobian();
        metrics.differentiated(1);
        return answer(call, output);
    }

    @PostMapping("/ApplyHessian")
    ResponseEntity<byte[]> applyHessian(HttpServletRequest http) {
        Study study = study(bodies.parse(http));
        throw ApiException.badRequest(
                        "Study " + Quoted.of(study.name()) + " gives no second derivatives. Use Gradient.")
                .with("type", "UnsupportedFeature");
    }

    private Study study(Field request) {
        String name = request.get("name").text();
        return found(() -> studies.require(name, Role.READER));
    }

    private UmBridgeCall call(HttpServletRequest http) {
        Field request = bodies.parse(http);
        Study study = study(request);
        Field model = request.get("config").get("model");
        String reference =
                !model.isPresent() ? null : model.value() instanceof Number ? "" + model.count() : model.text();
        try {
            return new UmBridgeCall(request, study, found(() -> models.require(study, reference)));
        } catch (ApiException e) {
            throw e.status() == HttpStatus.CONFLICT ? ApiException.badRequest(e.detail()) : e;
        }
    }

    /** The standard has one error, with status 400, for a study or a version that is not there. */
    private static <T> T found(Supplier<T> lookup) {
        try {
            return lookup.get();
        } catch (ApiException e) {
            boolean missing = e.status() == HttpStatus.NOT_FOUND || e.status() == HttpStatus.CONFLICT;
            throw missing ? ApiException.badRequest(e.detail()).with("type", "ModelNotFound") : e;
        }
    }

    private ResponseEntity<byte[]> answer(UmBridgeCall call, Object output) {
        return bodies.reply(
                ResponseEntity.ok()
                        .header("Understudy-Model-Version", Integer.toString(call.version()))
                        .header("Understudy-Extrapolated", Boolean.toString(call.extrapolates()))
                        .header("Understudy-Unsupported", Boolean.toString(call.unsupported())),
                Map.of("output", output));
    }
}
