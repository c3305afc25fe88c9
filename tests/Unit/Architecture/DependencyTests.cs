using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Integrity.Tests.Unit.Architecture;

/// <summary>Reads what each compiled assembly really refers to.</summary>
public class DependencyTests
{
    private static readonly string[] Impure =
    [
        "File.*", "Directory.*", "Console.*", "HttpClient.*", "TimeProvider.*", "Guid.NewGuid", "Random.get_Shared",
        "DateTime.get_Now", "DateTime.get_UtcNow", "DateTime.get_Today", "DateTimeOffset.get_Now", "DateTimeOffset.get_UtcNow",
    ];

    [Theory]
    [InlineData("Integrity.Engineering", new[] { "MathNet.Numerics" })]
    [InlineData("Integrity.Domain", new[] { "Integrity.Engineering" })]
    [InlineData("Integrity.Workflows", new[] { "Integrity.Domain", "Stateless" })]
    public void Dependencies_point_toward_engineering(string assembly, string[] allowed) => Assert.Empty(
        Assembly.Load(assembly).GetReferencedAssemblies().Select(name => name.Name)
            .Where(name => !name.StartsWith("System", StringComparison.Ordinal)).Except(allowed));

    [Theory]
    [InlineData("src/Integrity.Engineering")]
    [InlineData("src/Integrity.Import", "Integrity.Engineering")]
    [InlineData("src/Integrity.Domain", "Integrity.Engineering")]
    [InlineData("src/Integrity.Reports", "Integrity.Engineering")]
    [InlineData("workflows", "Integrity.Domain")]
    [InlineData("src/Integrity.Application", "Integrity.Domain", "Integrity.Import", "Integrity.Reports", "Integrity.Workflows")]
    [InlineData("src/Integrity.Host", "Integrity.Application")]
    public void Each_project_refers_only_to_those_before_it(string folder, params string[] allowed)
    {
        var project = XDocument.Load(Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.csproj").Single());
        var used = project.Descendants("ProjectReference").Select(other => Path.GetFileNameWithoutExtension((string)other.Attribute("Include")));

        Assert.Equal(allowed, used.Order());
    }

    [Fact]
    public void No_project_escapes_that_rule() => Assert.Equal(6, Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Length);

    [Theory]
    [InlineData("Integrity.Engineering"), InlineData("Integrity.Domain"), InlineData("Integrity.Workflows")]
    public void Calculations_and_decisions_know_no_files_clocks_or_chance(string assembly) => Assert.Empty(ImpureCalls(assembly));

    [Fact]
    public void The_search_for_impure_calls_finds_them() => Assert.Contains("File.ReadAllBytes", ImpureCalls("Integrity.Import"));

    [Theory]
    [InlineData("Integrity.Import"), InlineData("Integrity.Domain"), InlineData("Integrity.Workflows"), InlineData("Integrity.Reports")]
    public void Only_the_engineering_library_has_a_public_surface(string assembly) => Assert.Empty(Assembly.Load(assembly).GetExportedTypes());

    private static List<string> ImpureCalls(string assembly)
    {
        using var image = new PEReader(File.OpenRead(Assembly.Load(assembly).Location));
        var metadata = image.GetMetadataReader();
        return [.. metadata.MemberReferences.Select(metadata.GetMemberReference)
            .Where(member => member.Parent.Kind == HandleKind.TypeReference)
            .Select(member =>
                (Type: metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)member.Parent).Name), Name: metadata.GetString(member.Name)))
            .Where(member => Impure.Contains($"{member.Type}.*") || Impure.Contains($"{member.Type}.{member.Name}"))
            .Select(member => $"{member.Type}.{member.Name}")];
    }
}
