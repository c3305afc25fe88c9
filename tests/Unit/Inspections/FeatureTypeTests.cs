using Integrity.Engineering;
using Integrity.Engineering.Inspections;
using Integrity.Import.Inspections;

namespace Integrity.Tests.Unit.Inspections;

public class FeatureTypeTests
{
    private const string Header = "distance [m],type,depth [%],length [mm],comment\n";

    [Theory]
    [InlineData("metal-loss",
        "metal-loss|METALLOSS|Ext. ML|ANOM/CORR|General corrosion|Corrosion at bend|Metal loss under sleeve|Потеря металла|Втрата металу")]
    [InlineData("cluster", "Cluster|Corrosion cluster|ANOM/COCL|Група корозійних дефектів")]
    [InlineData("mill-loss", "metal loss-manufacturing anomaly|Pipe mill anomaly|ANOM/MIAN|Заводской дефект")]
    [InlineData("surface-crack",
        "surface-crack|Crack-like|SCC|Stress corrosion cracking|Corrosion with cracks|Crack cluster|ANOM/GWCR|КРН|Стресс-коррозия|Тріщина")]
    [InlineData("through-crack", "through-crack|Through-wall crack|Наскрізна тріщина")]
    [InlineData("embedded-crack", "embedded-crack|Mid-wall crack")]
    [InlineData("edge-crack", "edge-crack")]
    [InlineData("dent", "Dent|Plain dent|ANOM/DENP|Вмятина|Вм'ятина|Вм’ятина")]
    [InlineData("gouge", "Gouge|Mechanical damage|Риска|Подряпина")]
    [InlineData(
        "anomaly",
        "Girth Weld Anomaly|Seam Weld Manufacturing Anomaly|Lamination|Wrinkle|Weld porosity|Valve leak|Lamination "
            + "cluster|Гофр|Аномалия кольцевого шва")]
    [InlineData("weld", "Girth Weld|GirthWeld|GIRTHWELD|GW|Weld 120|WELD/CHWT|Шов|Сварной стык|Поперечний зварний шов")]
    [InlineData("sleeve-start",
        "Area Start Sleeve|Sleeve begin|REPA/WSLB|Type B sleeve start|Welded sleeve begin|Начало муфты|Ремонтна муфта, початок")]
    [InlineData("wrap-end", "Area End Composite Wrap|Clock Spring end|REPA/CSLE|Конец композитной муфты")]
    [InlineData("other",
        "Valve|Bend right 5D|AGM|Long seam|Casing sleeve start|Heat shrink sleeve start|Tape wrap start|Start Recoat|Start Repair Marker|"
        + "Crack arrestor|Corrosion protection point|Изолирующая муфта|Продольный шов|Кожух, початок")]
    [InlineData("unknown", "XQ7|Incident|Weld blowout")]
    public void Names_are_understood(string kind, string names) =>
        Assert.All(names.Split('|'), name => Assert.Equal(kind, Feature.Named(name).Kind.Word()));

    [Theory]
    [InlineData("1,Blorp,,,", "--type \"Blorp=TYPE\"")]
    [InlineData("1,,30,40,", "no type")]
    [InlineData("1,Valve,30,40,", "No method covers")]
    [InlineData("1,Metal loss,,40,", "no depth")]
    [InlineData("1,Metal loss,0,40,", "no depth")]
    [InlineData("1,Metal loss,30,n/a,", "no length")]
    [InlineData("1,Metal loss,>80,40,", "more than")]
    [InlineData("1,Metal loss,30,40,possible SCC", "second kind")]
    [InlineData("1,Metal loss,30,40,near weld; crack-like", "second kind")]
    [InlineData("1,Dent with metal loss,3,40,", "dent together")]
    public void A_doubtful_row_is_a_defect_that_cannot_be_assessed(string row, string reason) =>
        Assert.Contains(reason, Imports.Only(Header + row).Problem);

    [Fact]
    public void A_remark_that_denies_cracking_changes_nothing() =>
        Assert.Null(Imports.Only(Header + "1,Metal loss,30,40,no cracks found").Problem);

    [Fact]
    public void An_option_says_what_an_unknown_name_means()
    {
        var run = Imports.Read(
            Header + "1,Blorp,30,40,\n2,Zed,,,", new ImportOptions { Types = Imports.Pairs("blorp=metal-loss", "Zed=other") });

        Assert.Equal((DefectType.MetalLoss, 3.0, null), (run.Defects[0].Type, run.Defects[0].DepthMm, run.Defects[0].Problem));
        Assert.Equal(new RowTally(2, 1, 1, 0), run.Rows);
    }

    [Fact]
    public void A_type_column_under_an_unknown_header_is_found_by_its_values() =>
        Assert.Equal(DefectType.SurfaceCrack, Imports.Only("distance [m],Befund,depth [mm],length [mm]\n1,crack,2,30").Type);

    [Theory]
    [InlineData("run.csv", "distance [m],depth [mm],length [mm]\n1,2,30", DefectType.MetalLoss)]
    [InlineData("cracks.csv", "distance [m],depth [mm],length [mm]\n1,2,30", DefectType.SurfaceCrack)]
    [InlineData("run.csv", "distance [m],crack depth [mm],length [mm]\n1,2,30", DefectType.SurfaceCrack)]
    [InlineData("run.csv", "List of dents\ndistance [m],depth [mm],length [mm]\n1,2,30", DefectType.Dent)]
    [InlineData("run.csv", "distance [m],depth [mm],length [mm]\nCracks\n1,2,30", DefectType.SurfaceCrack)]
    public void Without_a_type_column_the_surroundings_decide(string name, string text, DefectType expected) =>
        Assert.Equal(expected, Assert.Single(Imports.Read(Imports.File(text, name)).Defects).Type);

    [Fact]
    public void A_dents_percentage_is_of_the_diameter() => Assert.Equal(15, Imports.Only(Header + "1,Dent,3,200,").DepthMm.Value, 9);
}
