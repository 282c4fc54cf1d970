#if NET
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Json;

/// <summary>
/// Chooses how one field is written: an entry, or the matrix in a Cholesky factor. A context has no metadata for a type that only
/// generated code mentions.
/// </summary>
internal static class ScalarConverters
{
    public static JsonConverter<T> For<T>(JsonSerializerOptions options)
        where T : struct => UserConverters.Find(typeof(T), options) switch
        {
            JsonConverter<T> own => own,
            null when Known<T>(options) is JsonConverter<T> known => known,
            _ => new ContractConverter<T>(),
        };

    private static JsonConverter? Known<T>(JsonSerializerOptions options)
        where T : struct => default(T) switch
        {
            float => new NumberConverter<float>(NumberStyles.Float),
            double => new NumberConverter<double>(NumberStyles.Float),
            decimal => new NumberConverter<decimal>(NumberStyles.Float),
            int => new NumberConverter<int>(NumberStyles.Integer),
            long => new NumberConverter<long>(NumberStyles.Integer),
            Int128 => new NumberConverter<Int128>(NumberStyles.Integer),
            BigInteger => new NumberConverter<BigInteger>(NumberStyles.Integer),
            Complex => new ComplexConverter(For<double>(options), options),
            Vector<float> => new LanesConverter<float>(For<float>(options)),
            Vector<double> => new LanesConverter<double>(For<double>(options)),
            IStoredEntries matrix when new MatrixJsonConverter().CanConvert(typeof(T)) => matrix.Describe().CreateConverter(options),
            _ => null,
        };
}
#endif
