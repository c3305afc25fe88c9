using Integrity.Application.Structures;
using Integrity.Engineering;
using Integrity.Import;
using static Integrity.Tests.Integration.Support.TestSystem;

namespace Integrity.Tests.Integration.Workflow;

public class SurveyImportTests
{
    private const string Counts = "select (select count(*) from integrity.mt_events) || '/' || (select count(*) from integrity.files)";

    private const string Circuit = """
        {
          "id": "circuit", "kind": "piping", "geometry": { "outerDiameter": "219.1 mm", "wall": "8.2 mm" },
          "material": { "yield": "241 MPa", "tensile": "414 MPa" }, "loads": { "pressure": "2 MPa" }
        }
        """;

    [Theory]
    [InlineData("2,2090-01-01,7.9", "future")]
    [InlineData("2,2090-01-01,7.9\n3,2020-01-01,7.9", "future")]
    [InlineData("2,2020-01-01,0", "zero")]
    public async Task A_bad_reading_names_its_row_and_stores_nothing(string rows, string problem)
    {
        const string Sound = "CML,Date,Thickness [mm]\n1,2020-01-01,8\n";
        await using var system = await StartAsync();
        await system.SendAsync(new RegisterStructure(Ann, File("structure.json", Circuit), Attachments.None));
        var before = system.Database.Execute(Counts);

        var error = await Assert.ThrowsAsync<BadInputException>(() => system.ImportAsync("circuit", "survey.csv", Sound + rows));
        Assert.Contains("row 3", error.Message);
        Assert.Contains(problem, error.Message);
        Assert.Equal(before, system.Database.Execute(Counts));

        await system.ImportAsync("circuit", "survey.csv", Sound);
        Assert.NotEqual(before, system.Database.Execute(Counts));
    }
}
