BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL);
INSERT INTO "alembic_version" VALUES('e43177bfe90b');
CREATE TABLE assignment (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	duedate DATETIME, 
	course_id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (name), 
	FOREIGN KEY(course_id) REFERENCES course (id)
);
INSERT INTO "assignment" VALUES('74ecdc0e109244c78b4986e36f166d4a','puf',NULL,'machines');
CREATE TABLE base_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	notebook_id VARCHAR(32) NOT NULL, 
	type VARCHAR(50), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id, type), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "base_cell" VALUES('1a8c959ef19545fab008498c3166b67f','sum-tests','f214d21a9ae34d819ed689ec2e45e682','GradeCell');
INSERT INTO "base_cell" VALUES('aaa9c8b7285b4143a7f38df919e68b71','let-tests','f214d21a9ae34d819ed689ec2e45e682','GradeCell');
INSERT INTO "base_cell" VALUES('14c2f7e3632144ea8cc301c684bec448','sum','f214d21a9ae34d819ed689ec2e45e682','SolutionCell');
INSERT INTO "base_cell" VALUES('2e19945456bc40aa9636bfbcb521874e','let','f214d21a9ae34d819ed689ec2e45e682','SolutionCell');
CREATE TABLE comment (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_comment TEXT, 
	manual_comment TEXT, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
CREATE TABLE course (
	id VARCHAR(128) NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (id)
);
INSERT INTO "course" VALUES('machines');
INSERT INTO "course" VALUES('default_course');
CREATE TABLE grade (
	id VARCHAR(32) NOT NULL, 
	notebook_id VARCHAR(32), 
	cell_id VARCHAR(32), 
	auto_score FLOAT, 
	manual_score FLOAT, 
	extra_credit FLOAT, 
	needs_manual_grade BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (cell_id, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES submitted_notebook (id), 
	FOREIGN KEY(cell_id) REFERENCES base_cell (id)
);
CREATE TABLE grade_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "grade_cells" VALUES('1a8c959ef19545fab008498c3166b67f',3.0,'code');
INSERT INTO "grade_cells" VALUES('aaa9c8b7285b4143a7f38df919e68b71',2.0,'code');
CREATE TABLE notebook (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	assignment_id VARCHAR(32), 
	kernelspec VARCHAR(1024), 
	PRIMARY KEY (id), 
	UNIQUE (name, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id)
);
INSERT INTO "notebook" VALUES('f214d21a9ae34d819ed689ec2e45e682','puf','74ecdc0e109244c78b4986e36f166d4a','{"display_name": "Stackbook", "language": "stackbook", "name": "stackbook"}');
CREATE TABLE solution_cells (
	id VARCHAR(32) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
INSERT INTO "solution_cells" VALUES('14c2f7e3632144ea8cc301c684bec448');
INSERT INTO "solution_cells" VALUES('2e19945456bc40aa9636bfbcb521874e');
CREATE TABLE source_cell (
	id VARCHAR(32) NOT NULL, 
	name VARCHAR(128) NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	locked BOOLEAN NOT NULL, 
	source TEXT, 
	checksum VARCHAR(128), 
	notebook_id VARCHAR(32), 
	PRIMARY KEY (id), 
	UNIQUE (name, notebook_id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
INSERT INTO "source_cell" VALUES('978731d2b390480dbb36769002bc61fc','sum','code',0,'%%puf --show none
<<< YOUR CODE HERE >>>','84daa0064511fa9f1869a1fdba97bdff','f214d21a9ae34d819ed689ec2e45e682');
INSERT INTO "source_cell" VALUES('7838c5fc7efa4f6fb32149af24132a81','sum-tests','code',1,'%%check puf --cbv -O --stack 100 --steps 1000000 --points 3
sum 3 ==> 6
### BEGIN HIDDEN TESTS
sum 0 ==> 0
sum 10000 ==> 50005000
### END HIDDEN TESTS','f35a11899168c9891305eb9921446f0c','f214d21a9ae34d819ed689ec2e45e682');
INSERT INTO "source_cell" VALUES('ec0dace423ab4ecc9afd634bcc2ddf90','let','code',0,'%%mama --name answer --no-run
<<< YOUR CODE HERE >>>','8e9e944d793b59f9d468918d164a69aa','f214d21a9ae34d819ed689ec2e45e682');
INSERT INTO "source_cell" VALUES('fcb8ccf0ec9a40068bd2bd08a025cf8c','let-tests','code',1,'%%puf --cbv --scheme V --env x=L1 --sd 1 --compare answer
let y = x + 1 in y * x','e4c438bd059c2f523fc4602b3eab7398','f214d21a9ae34d819ed689ec2e45e682');
CREATE TABLE student (
	id VARCHAR(128) NOT NULL, 
	first_name VARCHAR(128), 
	last_name VARCHAR(128), 
	email VARCHAR(128), 
	lms_user_id VARCHAR(128), 
	PRIMARY KEY (id)
);
CREATE TABLE submitted_assignment (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	student_id VARCHAR(128), 
	timestamp DATETIME, 
	extension DATETIME, 
	PRIMARY KEY (id), 
	UNIQUE (assignment_id, student_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignment (id), 
	FOREIGN KEY(student_id) REFERENCES student (id)
);
CREATE TABLE submitted_notebook (
	id VARCHAR(32) NOT NULL, 
	assignment_id VARCHAR(32), 
	notebook_id VARCHAR(32), 
	flagged BOOLEAN, 
	late_submission_penalty FLOAT, 
	PRIMARY KEY (id), 
	UNIQUE (notebook_id, assignment_id), 
	FOREIGN KEY(assignment_id) REFERENCES submitted_assignment (id), 
	FOREIGN KEY(notebook_id) REFERENCES notebook (id)
);
CREATE TABLE task_cells (
	id VARCHAR(32) NOT NULL, 
	max_score FLOAT NOT NULL, 
	cell_type VARCHAR(8) NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(id) REFERENCES base_cell (id)
);
COMMIT;
