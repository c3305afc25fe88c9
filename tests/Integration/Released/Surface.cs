namespace Integrity.Tests.Integration.Released;

/// <summary>
/// What other programs can rely on: subjects (a command, a route, a document), each with its facts (a flag, a field).
/// In a fixture, subjects that share their facts stand together, and the facts follow, indented.
/// </summary>
internal sealed class Surface
{
    /// <summary>Starts a fact that is a demand on the caller. A demand may go, but no new one may come.</summary>
    public const string Requires = "requires ";

    private const string Indent = "  ";
    private readonly SortedDictionary<string, SortedSet<string>> subjects = new(StringComparer.Ordinal);

    public void Add(string subject, params IEnumerable<string> facts)
    {
        subjects.TryAdd(subject, new SortedSet<string>(StringComparer.Ordinal));
        subjects[subject].UnionWith(facts);
    }

    public static Surface Parse(string text)
    {
        var surface = new Surface();
        foreach (var lines in text.Split("\n\n").Select(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
        {
            var facts = lines.Where(IsFact).Select(line => line[Indent.Length..]).ToList();
            foreach (var subject in lines.Where(line => !IsFact(line))) surface.Add(subject, facts);
        }

        return surface;
    }

    /// <summary>Also writes today's list beside the test program, under "surface", where a new release's fixture is taken from.</summary>
    public void AssertKeeps(string fixture)
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "surface"));
        File.WriteAllText(Path.Combine(folder.FullName, fixture), ToString());

        var released = Parse(File.ReadAllText(Fixture(fixture)));
        Assert.NotEmpty(released.subjects);
        var breaks = BreaksOf(released).ToList();
        Assert.True(breaks.Count == 0, $"This breaks programs written against the release:\n{string.Join('\n', breaks)}");
    }

    public static string Fixture(string name) => Path.Combine(Repository.Root, "tests", "Integration", "Released", "Fixtures", name);

    public IEnumerable<string> BreaksOf(Surface released)
    {
        foreach (var (subject, promised) in released.subjects)
        {
            if (!subjects.TryGetValue(subject, out var today))
            {
                yield return $"{subject} is gone";
                continue;
            }

            foreach (var lost in promised.Except(today).Where(fact => !IsDemand(fact))) yield return $"{subject} has lost {lost}";
            foreach (var demand in today.Except(promised).Where(IsDemand)) yield return $"{subject} now {demand}";
        }
    }

    public override string ToString() => string.Join('\n', subjects
        .GroupBy(subject => string.Concat(subject.Value.Select(fact => $"{Indent}{fact}\n")), subject => $"{subject.Key}\n")
        .Select(alike => string.Concat(alike) + alike.Key));

    private static bool IsFact(string line) => line.StartsWith(Indent, StringComparison.Ordinal);

    private static bool IsDemand(string fact) => fact.StartsWith(Requires, StringComparison.Ordinal);
}
