using Integrity.Engineering.Inspections;

namespace Integrity.Tests.Unit.Inspections;

/// <summary>Habits of printed reports. Each table is model-written, and holds one metal loss: 4 mm deep, 60 mm long, at 120 m.</summary>
public class ReportHabitTests
{
    private const string Header = "Distance [m],Type,Depth [%],Length [mm]";
    private const string Loss = "120,ML,40,60";

    [Theory]
    [InlineData($"Item,{Header}\n1,{Loss}\n2,130,Weld\n3,142,Weld\n4,154,Weld\n5,166,Weld\n\n* Dent depths are in % of OD")]
    [InlineData($"ID,{Header}\nA1,{Loss}\nTOTAL,,1\nMax,,,40,60")]
    [InlineData($"{Header}\n{Loss}\nRev. 1,Printed 20 May 2025,,Page 1 of 3\nPrepared by:,AB,Checked by:,CD")]
    [InlineData("Station,Type,Depth [%],Length [in]\n3+93.70,ML,40,2.362")]
    [InlineData("Chainage,Type,Depth [%],Length [mm]\n0+120,ML,40,60")]
    [InlineData("Пикет,Тип,Глубина [%],Длина [мм]\nПК 1+20,Коррозия,40,60")]
    [InlineData($"All distances in metres. Depths in % of wall; lengths in mm.\nDistance,Type,Depth,Length\n{Loss}")]
    [InlineData($"{Header},Clock\n{Loss},03：00")]
    [InlineData($"{Header},Width [mm]\n120,ML,40*,60 (1),?")]
    [InlineData($"{Header}\n120,ML,40% WT,60")]
    [InlineData($"{Header}\n120,Box,40,60")]
    [InlineData("Distance [m],Type,Depth [%],L x W [mm]\n120,ML,40,60 x 25")]
    [InlineData("Distance [m],Type,Depth class [mm],Length [mm]\n120,ML,3-4,60")]
    [InlineData("Distance [m],Type,Depth from [mm],Depth to [mm],Length [mm]\n120,ML,3,4,60")]
    [InlineData("Position,,Feature,Metal loss,,,Geometry\nDistance,Joint,Type,Depth,,Size,Size\n,,,Max,Avg,Length,Length\nm,-,-,%,%,mm,mm\n"
        + "120,10,ML,40,22,60")]
    [InlineData("Location,Metal loss\nDistance [m],Depth [%],WT [mm],Length [mm]\n120,40,10,60")]
    [InlineData($"Joint,{Header}\nSection 1,Valve site A to B\n10,{Loss}\n10 Count,,1\n10 Max,,,40\nGrand Count,,1")]
    [InlineData("Progressiva (m),Tipo,Profondità (%),Lunghezza (mm)\n120,Perdita di metallo,40,60")]
    [InlineData($"{Header}\nfloat,text,float,float\n{Loss}")]
    [InlineData($"Distance (m) (1),Type*,Depth² (%),Length (mm)\n{Loss}\n\nNotes:")]
    [InlineData($"Joint,{Header}\n10,{Loss}\n\n1,Measured from the launch valve")]
    [InlineData($"{Header},,Legend,\n{Loss},,CRK,Crack\n130,Weld,,,,DNT,Dent")]
    [InlineData("Distance [m],Type,Depth,Depth unit,Length [mm]\n120,ML,40,% WT,60")]
    [InlineData("Distance [m],Type,External depth [%],Internal depth [%],Length [mm]\n120,ML,0,40,60")]
    [InlineData("Distance [m],Type,External depth [%],Internal depth [%],Length [mm]\n120,ML,15,25,60")]
    [InlineData($"{Header},Clock [h]\n{Loss},2.8 - 3.2")]
    [InlineData("Distance [m],Type,Depth [%],Length [mm],WT [mm]\n100,Weld,,,10\n120,ML,40,60,\"")]
    [InlineData("Junta N°,Distancia,Tipo,Profundidad,Longitud\n,(m.),,(% e.n.),(mm.)\n10,120,Corrosión,40,60")]
    public void Is_read_unaided(string text)
    {
        var defect = Assert.Single(Imports.Read(Imports.Workbook(("Listing", text))).Defects);

        Assert.Equal(
            (DefectType.MetalLoss, null, 120, 4, 60),
            (defect.Type, defect.Problem, Math.Round(defect.DistanceM.Value, 2), defect.DepthMm.Value,
                Math.Round(defect.LengthMm.Value, 1)));
    }

    [Fact]
    public void Hundreds_in_a_station_are_not_guessed_where_the_sizes_are_metric() =>
        Assert.Contains("gives no unit", Imports.Refusal("Station,Type,Depth [%],Length [mm]\n3+93.70,ML,40,60"));

    [Fact]
    public void A_dent_has_its_own_columns_and_may_be_called_by_a_code()
    {
        var dent = Imports.Read($"{Header},Dent depth [%],Dent length [mm]\n{Loss},,\n130,DEF,,,3,200").Defects[1];

        Assert.Equal((DefectType.Dent, 15, 200), (dent.Type, dent.DepthMm, dent.LengthMm));
    }

    [Theory]
    [InlineData($"{Header}\n100,NWT 10/6.4mm,,\n{Loss}", 6.4)]
    [InlineData($"{Header},Comment\n100,Wall thickness change,,,0.394 to 0.250\n{Loss},", 6.35)]
    [InlineData($"{Header}\n5,Valve,,\nJoint 70 Length: 12.1 m WT: 6.4 mm\n{Loss}", 6.4)]
    [InlineData($"{Header}\n5,Valve,,\nThe casing has a wall thickness 12.7 mm\n{Loss}", null)]
    [InlineData($"{Header},Comment\n100,Weld,,,remaining wall 6 mm\n{Loss},", null)]
    public void A_wall_may_be_given_in_words(string text, double? wallMm) => Assert.Equal(wallMm, Imports.Only(text).WallMm, Near);

    [Theory]
    [InlineData("0,100,10\n100,200,6.4", 6.4), InlineData("0,200,12.7", 12.7), InlineData("0,50,12.7", 10)]
    public void A_sheet_of_stretches_gives_the_wall(string stretches, double wallMm) => Assert.Equal(wallMm, Imports.Read(Imports.Workbook(
        ("Anomalies", $"{Header}\n{Loss}"), ("Pipe", $"Start distance [m],End distance [m],WT [mm]\n{stretches}"))).Defects[0].WallMm);

    [Fact]
    public void A_dent_may_give_its_depth_twice()
    {
        const string header = "Distance [m],Type,Depth [mm],Depth [% OD],Length [mm]";

        Assert.Equal(
            [true, false], Imports.Read($"{header}\n5,Dent,15.2,3,200\n9,Dent,2,3,200").Defects.Select(dent => dent.Problem is null));
    }

    [Fact]
    public void Depths_may_all_be_written_below_zero() => Assert.Equal(
        [1, 2, 3, 4, 5],
        Imports.Read(Header + string.Concat(Enumerable.Range(1, 5).Select(row => $"\n{row},ML,-{row}0,60")))
            .Defects.Select(loss => loss.DepthMm));

    [Theory]
    [InlineData("Дата проведения ВТД: «14» марта 2025 г.")]
    [InlineData("Run no.,Tool,Launch date\n1,Cleaning pig,2025-03-02\n2,MFL,2025-03-14")]
    public void The_date_is_that_of_the_inspection(string cover) =>
        Assert.Equal(new DateOnly(2025, 3, 14), Imports.Read(Imports.Workbook(("Cover", cover), ("Listing", $"{Header}\n{Loss}"))).Date);

    [Fact]
    public void A_dig_form_stops_nothing() => Assert.Single(Imports.Read(Imports.Workbook(
        ("Listing", $"{Header}\n100,Weld\n{Loss}"),
        ("Dig 1", "Location sheet\nFeature type:,Metal Loss,,Distance (m):,120\nDepth (%):,40,,Length (mm):,60"))).Defects);

    [Fact]
    public void A_weld_whose_comment_tells_of_a_flaw_is_both()
    {
        var run = Imports.Read($"{Header},Joint,WT [mm],Comment\n100,Weld,,,10,10,\n112,Weld,,,20,6.4,possible crack\n{Loss},,,");

        Assert.Equal([100, 112], run.Welds.Select(weld => weld.DistanceM));
        Assert.NotNull(run.Defects[0].Problem);
        Assert.Equal(("20", 6.4), (run.Defects[1].Joint, run.Defects[1].WallMm));
    }

    [Theory]
    [InlineData($"{Header},MAOP [bar]\n5,ML,60,300,120", true), InlineData($"MAOP:,120 bar\n{Header}\n5,ML,60,300", true)]
    [InlineData($"{Header},MAOP [bar]\n0,Weld,,,120\n5,ML,60,300,", true), InlineData($"{Header},MAOP [bar]\n5,ML,60,300,71", false)]
    public void A_higher_pressure_in_the_file_is_noted_and_does_not_stop_a_derated_line(string text, bool isNoted) =>
        Assert.Equal(isNoted, Imports.Read(text).Notes.Any(note => note.Contains("pressure")));

    private static bool Near(double? one, double? other) => one is null ? other is null : Math.Abs(one - other ?? 1) < 1e-9;
}
