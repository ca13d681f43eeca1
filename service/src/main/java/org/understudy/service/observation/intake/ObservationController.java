package org.understudy.service.observation.intake;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;
import static org.springframework.http.MediaType.APPLICATION_NDJSON_VALUE;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.access.Caller;
import org.understudy.service.api.ObservationsApi;
import org.understudy.service.api.model.ObservationPage;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.observation.CsvExport;
import org.understudy.service.observation.IdempotencyKeys;
import org.understudy.service.observation.ObservationPages;
import org.understudy.service.observation.ObservationQuery;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.observation.intake.Upload.Sender;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.web.ConcurrencyLimiter;

/** Serves {@link ObservationsApi}, except for files. It cannot implement that interface, which holds whole bodies. */
@RestController
@RequestMapping("/api/v1")
class ObservationController {
    private static final String CSV = "text/csv";
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5); // An export takes seconds.

    private final Studies studies;
    private final BatchIntake batches;
    private final StreamIntake streams;
    private final Uploads uploads;
    private final ObservationPages pages;
    private final CsvExport export;
    // Each export holds megabytes of rows for as long as its reader takes.
    private final ConcurrencyLimiter exportLimiter;

    ObservationController(
            Studies studies,
            BatchIntake batches,
            StreamIntake streams,
            Uploads uploads,
            ObservationPages pages,
            CsvExport export,
            UploadLimits limits) {
        this.studies = studies;
        this.batches = batches;
        this.streams = streams;
        this.uploads = uploads;
        this.pages = pages;
        this.export = export;
        exportLimiter = new ConcurrencyLimiter(
                limits.maxOpenExports(),
                "The service is writing " + limits.maxOpenExports() + " exports already. Try again shortly.",
                RETRY_AFTER);
    }

    @PostMapping(
            path = ObservationsApi.PATH_ADD_OBSERVATIONS,
            consumes = APPLICATION_JSON_VALUE,
            produces = APPLICATION_JSON_VALUE)
    Receipt addBatch(
            @PathVariable String study,
            @RequestParam(required = false) @Nullable Long offset,
            HttpServletRequest request)
            throws IOException {
        Study target = studies.require(study, Role.CONTRIBUTOR);
        if (offset != null) {
            throw ApiException.badRequest("offset is " + offset + ", but only a stream (application/x-ndjson) has one."
                    + " Send a batch whole.");
        }
        refuseFileOptions(request);
        return batches.takeJson(target, sender(request), request.getInputStream(), request.getContentLengthLong())
                .receipt();
    }

    @PostMapping(
            path = ObservationsApi.PATH_ADD_OBSERVATIONS,
            consumes = APPLICATION_NDJSON_VALUE,
            produces = APPLICATION_JSON_VALUE)
    Receipt addStream(
            @PathVariable String study,
            @RequestParam(required = false) @Min(0) @Nullable Long offset,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        try {
            Study target = studies.require(study, Role.CONTRIBUTOR);
            refuseFileOptions(request);
            return streams.take(target, sender(request), offset, request.getInputStream())
                    .receipt();
        } catch (RuntimeException e) {
            response.setHeader(HttpHeaders.CONNECTION, "close");
            streams.hangUpSoon();
            throw e;
        }
    }

    @GetMapping(path = ObservationsApi.PATH_GET_UPLOAD, produces = APPLICATION_JSON_VALUE)
    Receipt getUpload(@PathVariable String study, @PathVariable String key) {
        return uploads.find(studies.require(study, Role.READER), IdempotencyKeys.check(key))
                .orElseThrow(() -> ApiException.notFound(
                        "Nothing is stored under the key " + Quoted.of(key) + ". Send the upload from its start."))
                .receipt();
    }

    @GetMapping(path = ObservationsApi.PATH_LIST_OBSERVATIONS, produces = APPLICATION_JSON_VALUE)
    ObservationPage listObservations(
            @PathVariable String study,
            @RequestParam(defaultValue = "0") @Min(0) long after,
            @RequestParam(defaultValue = "100") @Min(1) @Max(10_000) int limit,
            HttpServletRequest request) {
        Study source = studies.require(study, Role.READER);
        Map<String, String[]> parameters = request.getParameterMap();
        return ObservationQuery.anyOption(parameters).isPresent()
                ? pages.matching(source, parameters, after, limit)
                : pages.page(source, after, limit);
    }

    @GetMapping(path = ObservationsApi.PATH_LIST_OBSERVATIONS, produces = CSV)
    void exportObservations(@PathVariable String study, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Study source = studies.require(study, Role.READER);
        ObservationQuery.anyOption(request.getParameterMap()).ifPresent(option -> {
            throw ApiException.badRequest(
                    option + " is given, but a CSV export always has every observation in use, in order."
                            + " Leave it out, or ask for JSON.");
        });
        exportLimiter.run(() -> writeCsv(source, response));
    }

    private void writeCsv(Study source, HttpServletResponse response) throws IOException {
        response.setContentType(CSV + ";charset=UTF-8");
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(source.name() + ".csv", StandardCharsets.UTF_8)
                        .build()
                        .toString());
        try {
            export.write(source, response.getOutputStream());
        } catch (UncheckedIOException e) {
            throw e.getCause(); // The client disconnected, which is no fault of the service.
        }
    }

    /** Ignoring these would store what the sender meant to preview, or to leave out. */
    private static void refuseFileOptions(HttpServletRequest request) {
        for (String option : List.of("dryRun", "failureCode", "column")) {
            String value = request.getParameter(option);
            if (value != null && !(option.equals("dryRun") && value.equals("false"))) {
                throw ApiException.badRequest(option + " is " + Quoted.of(value)
                        + ", but it applies only to a file. Leave it out, or send a file as text/csv.");
            }
        }
    }

    private static Sender sender(HttpServletRequest request) {
        String key = request.getHeader("Idempotency-Key");
        return new Sender(Caller.current(), key == null ? null : IdempotencyKeys.check(key));
    }
}
