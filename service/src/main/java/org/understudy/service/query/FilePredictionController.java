package org.understudy.service.query;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.understudy.service.api.ImportsApi;
import org.understudy.service.api.model.IntervalOf;
import org.understudy.service.api.model.IntervalRequest;
import org.understudy.service.layout.Layouts;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.registry.ModelCache;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.table.Grids;
import org.understudy.service.table.Omission;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Table;
import org.understudy.service.table.TableLimits;

/** Predicts a file. It cannot implement the generated interface, which holds whole bodies. */
@RestController
@RequestMapping("/api/v1")
class FilePredictionController {
    private final Studies studies;
    private final ModelCache models;
    private final ObservationCounts counts;
    private final TableLimits limits;
    private final QueryMetrics metrics;

    FilePredictionController(
            Studies studies, ModelCache models, ObservationCounts counts, TableLimits limits, QueryMetrics metrics) {
        this.studies = studies;
        this.models = models;
        this.counts = counts;
        this.limits = limits;
        this.metrics = metrics;
    }

    @PostMapping(ImportsApi.PATH_PREDICT_FILE)
    void predictFile(
            @PathVariable("study") String name,
            @RequestParam(required = false) @Nullable String model,
            @RequestParam(required = false) @Nullable Double level,
            @RequestParam(required = false) @Nullable IntervalOf of,
            @RequestParam(required = false) @Nullable Integer replications,
            @RequestParam(required = false) @Nullable String encoding,
            @RequestParam(required = false) @Nullable String separator,
            @RequestParam(required = false) @Nullable String decimal,
            @RequestParam(required = false) @Nullable String sheet,
            @RequestParam(required = false) @Min(1) @Nullable Integer headerRow,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study study = studies.require(name, Role.READER);
        IntervalQuestion intervals = level == null && of == null && replications == null
                ? null
                : IntervalQuestion.of(new IntervalRequest().level(level).of(of).replications(replications));
        LoadedModel loaded = models.require(study, model);
        ReadOptions options = new ReadOptions(encoding, separator, decimal, sheet, headerRow);
        SPOOL {
            Table table = Layouts.read(Grids.of(file.path(), options, limits), options);
            FilePrediction prediction =
                    new FilePrediction(new FilePoints(study.space(), table, options), loaded.model(), intervals);
            // The answer waits in a file, so that a fault in the last row is still a refusal and not half a reply.
            Path answer = Files.createTempFile("understudy-", ".csv");
            try {
                FilePrediction.Counts rows = prediction.write(answer);
                if (intervals == null) {
                    metrics.predicted(rows.answered());
                } else {
                    metrics.bounded(rows.answered());
                }
                long omitted = table.omissions().stream().mapToLong(Omission::rows).sum();
                response.setIntHeader("Understudy-Model-Version", loaded.version());
                response.setHeader("Understudy-Unseen-Observations", Long.toString(loaded.unseen(study, counts)));
                response.setIntHeader("Understudy-Rows", rows.answered());
                response.setIntHeader("Understudy-Extrapolated-Rows", rows.extrapolated());
                response.setHeader("Understudy-Omitted-Rows", Long.toString(omitted));
                response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"predictions.csv\"");
                response.setContentType("text/csv;charset=UTF-8");
                response.setContentLengthLong(Files.size(answer));
                Files.copy(answer, response.getOutputStream());
            } finally {
                Files.deleteIfExists(answer);
            }
        }
    }
}
