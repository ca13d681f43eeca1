package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.understudy.bench.rig.Api;

/** Valid requests for what the OpenAPI file does not describe: UM-Bridge, the Open Inference Protocol and sessions. */
final class OtherRoutes {
    private final Subject subject;
    private final Dice dice;

    OtherRoutes(Subject subject, Dice dice) {
        this.subject = subject;
        this.dice = dice;
    }

    Map<String, ValidRequests.Source> sources() {
        Map<String, ValidRequests.Source> sources = new LinkedHashMap<>();
        List<String> plain = new ArrayList<>(
                List.of("GET /umbridge/Info", "GET /Info", "GET /v2", "GET /v2/health/live", "GET /v2/health/ready"));
        plain.addAll(List.of("GET /session", "POST /session", "DELETE /session", "POST /session/links"));
        for (String model : List.of("/v2/models/{name}", "/v2/models/{name}/versions/1")) {
            plain.addAll(List.of("GET " + model, "GET " + model + "/ready"));
            sources.put("POST " + model + "/infer", () -> infer(request("POST " + model + "/infer")));
        }
        plain.forEach(route -> sources.put(route, () -> request(route)));
        for (String call : List.of("ModelInfo", "InputSizes", "OutputSizes", "Evaluate", "Gradient", "ApplyJacobian")) {
            for (String route : List.of("POST /umbridge/" + call, "POST /" + call)) {
                sources.put(route, () -> umBridge(request(route)));
            }
        }
        return sources;
    }

    private Request request(String route) {
        String[] parts = route.split(" ", 2);
        return new Request(route, parts[0], parts[1].replace("{name}", subject.name));
    }

    private Request umBridge(Request request) {
        ObjectNode body = Api.JSON
                .createObjectNode()
                .put("name", subject.name)
                .put("outWrt", 0)
                .put("inWrt", 0);
        body.putArray("input").add(subject.vector());
        body.set("vec", subject.vector());
        body.putArray("sens").add(2);
        ObjectNode config = body.putObject("config").put("model", "1").put("extrapolate", true);
        config.putArray("outputs").add(subject.anyName("outputs"));
        return request.with(Request.JSON, body.toString());
    }

    private Request infer(Request request) {
        ArrayNode vector = subject.vector();
        ObjectNode body = Api.JSON.createObjectNode().put("id", "1");
        body.putArray("outputs").addObject().put("name", subject.anyName("outputs"));
        ObjectNode tensor =
                body.putArray("inputs").addObject().put("name", "all").put("datatype", "FP64");
        tensor.putArray("shape").add(1).add(vector.size());
        if (dice.oneIn(2)) {
            tensor.set("data", vector);
            return request.with(Request.JSON, body.toString());
        }
        tensor.putObject("parameters").put("binary_data_size", Double.BYTES * vector.size());
        byte[] json = body.toString().getBytes(UTF_8);
        ByteBuffer whole = ByteBuffer.allocate(json.length + Double.BYTES * vector.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(json);
        vector.forEach(value -> whole.putDouble(value.asDouble()));
        request.headers.put("Inference-Header-Content-Length", Integer.toString(json.length));
        return request.with("application/octet-stream", whole.array());
    }
}
