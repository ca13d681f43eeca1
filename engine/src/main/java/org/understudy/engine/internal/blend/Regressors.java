package org.understudy.engine.internal.blend;

import java.util.List;
import org.understudy.engine.internal.classic.LayeredNetwork;
import org.understudy.engine.internal.curves.Curves;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Logistic;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.kriging.Kriging;
import org.understudy.engine.internal.network.Network;
import org.understudy.engine.internal.polynomial.Polynomial;
import org.understudy.engine.internal.trees.ExtraTrees;

/** The stored form of a list of regressors of any kind. */
public final class Regressors {
    private Regressors() {}

    public static void write(List<Regressor> regressors, BinaryWriter out) {
        out.list(regressors, (regressor, item) -> regressor.write(item.text(regressor.kind())));
    }

    public static List<Regressor> read(BinaryReader in) {
        return in.list(Regressors::readOne);
    }

    private static Regressor readOne(BinaryReader in) {
        String kind = in.text();
        return kind.equals(Logistic.KIND)
                ? new Logistic(readPlain(in.text(), in), in.real(), in.real())
                : readPlain(kind, in);
    }

    private static Regressor readPlain(String kind, BinaryReader in) {
        return switch (kind) {
            case ExtraTrees.KIND -> ExtraTrees.read(in);
            case Curves.KIND -> Curves.read(in);
            case Constant.KIND -> new Constant(in.real());
            case Network.KIND -> Network.read(in);
            case Kriging.KIND -> Kriging.read(in);
            case Polynomial.KIND -> Polynomial.read(in);
            case LayeredNetwork.KIND -> LayeredNetwork.read(in);
            default -> throw new IllegalArgumentException("it holds an unknown kind of member");
        };
    }
}
