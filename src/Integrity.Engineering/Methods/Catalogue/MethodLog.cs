using System.Collections.Concurrent;

namespace Integrity.Engineering.Methods;

/// <summary>Where methods record themselves as they run. Safe to share between threads.</summary>
internal sealed class MethodLog
{
    private readonly ConcurrentDictionary<Method, bool> ran = new(ReferenceEqualityComparer.Instance);

    public void Ran(Method method)
    {
        // Reading takes no lock, and nearly every call finds its method there.
        if (!ran.ContainsKey(method)) ran[method] = true;
    }

    /// <summary>In the catalogue's order, whichever thread came first.</summary>
    public IEnumerable<Method> Methods => ran.Keys.OrderBy(MethodCatalogue.PlaceOf);

    public IEnumerable<MethodUsed> Used(Structure? structure = null) => Methods.Select(method => method.Used(structure));
}
