using Integrity.Engineering.Probabilistic;
using Integrity.Engineering.Structures;
using Integrity.Import.Json;

namespace Integrity.Import.Reliability;

internal static class UncertaintyReader
{
    public static Uncertainty Read(Structure structure, JsonSection root) => new();
}
